package model

const (
	retries   = "sleeps between retries"
	throttled = "waits for a rate limiter"
)

var retrying = Op{Kind: Slow, Does: retries, Retries: true}

// Retry loops, rate limiters and clocks. A loop around a whole transaction holds
// nothing while it sleeps, so only one inside a transaction is a finding.
var _ = register(
	&Library{
		Paths: []string{"github.com/cenkalti/backoff"},
		Calls: map[string]Op{"Retry{,WithData,Notify*}": retrying, "Permanent": {Kind: Wrap}},
	},
	&Library{
		Paths: []string{"github.com/avast/retry-go"},
		Calls: map[string]Op{"{,Retrier*.}Do DoWithData": retrying, "Unrecoverable": {Kind: Fail}},
	},
	&Library{
		Paths: []string{"github.com/sethvargo/go-retry"},
		Calls: map[string]Op{"Do{,Value} Constant Exponential Fibonacci": retrying, "RetryableError": {Kind: Wrap}},
	},
	&Library{
		Paths: []string{"k8s.io/apimachinery/pkg/util/wait"},
		Calls: map[string]Op{
			"Poll* ExponentialBackoff* {,NonSliding,Jitter,Backoff}Until* Forever": slow(retries),
			"Group.Start*": {Kind: Go},
			"Group.Wait":   {Kind: Wait},
		},
	},
	&Library{Paths: []string{"k8s.io/client-go/util/retry"}, Calls: map[string]Op{"OnError RetryOnConflict": retrying}},

	&Library{Paths: []string{"golang.org/x/time/rate"}, Calls: map[string]Op{"Limiter.Wait{,N}": slow(throttled)}},
	&Library{Paths: []string{"go.uber.org/ratelimit"}, Calls: map[string]Op{"Limiter.Take": slow(throttled)}},
	&Library{Paths: []string{"github.com/juju/ratelimit"}, Calls: map[string]Op{"Bucket.Wait{,MaxDuration}": slow(throttled)}},
	&Library{Paths: []string{"k8s.io/client-go/util/flowcontrol"}, Calls: map[string]Op{"RateLimiter.{Accept,Wait}": slow(throttled)}},

	&Library{
		// Clocks that tests can replace.
		Paths: []string{"github.com/jonboulle/clockwork", "github.com/benbjohnson/clock", "k8s.io/utils/clock"},
		Calls: map[string]Op{"Clock.Sleep": slow("sleeps"), "Clock.After": {Kind: Timer}, "*.AfterFunc": {Kind: Go}},
	},
)
