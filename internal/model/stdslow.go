package model

// Slow calls in the standard library and golang.org/x.
var _ = register(
	&Library{
		Paths: []string{"time"},
		Types: map[string]Type{"Timer": {Role: Clock}, "Ticker": {Role: Clock}},
		Calls: map[string]Op{
			"Sleep":      slow("sleeps"),
			"After Tick": {Kind: Timer},
			"AfterFunc":  {Kind: Go},
			// After "if !t.Stop()", a receive only drains a timer that has fired.
			"Timer.Stop": {Kind: True},
		},
	},
	&Library{
		Paths:         []string{"net/http"},
		Sources:       []string{"Request.Body"},
		DefaultRouter: "DefaultServeMux",
		Types: map[string]Type{
			"ResponseWriter": {Role: Client},
			"Flusher":        {Role: Client},
			"Request":        {Role: Carrier},
			"ServeMux":       {Role: Router},
		},
		Calls: map[string]Op{
			"{,Client.}{Get,Head,Post,PostForm} Client.Do {RoundTripper,Transport}.RoundTrip": slow(httpRequest),
			"ResponseWriter.Write Flusher.Flush":                                              {Kind: Emit},
			"HandlerFunc.ServeHTTP":                                                           {Kind: Call},
			"NewServeMux":                                                                     {Kind: Branch},
			"{,ServeMux.}Handle{,Func}":                                                       {Kind: Route},
			"{ServeMux,Handler}.ServeHTTP":                                                    {Kind: Serve},
			"MaxBytesReader":                                                                  {Kind: Filter},
			"Request.ParseMultipartForm":                                                      slow(ReadsInput),
		},
	},
	&Library{Paths: []string{"net/http/httputil"}, Calls: map[string]Op{"ReverseProxy.ServeHTTP": slow(httpRequest)}},
	&Library{
		Paths: []string{"net/smtp"},
		Calls: map[string]Op{"SendMail Dial NewClient Client.{Auth,Mail,Rcpt,Data,StartTLS,Hello,Quit}": slow(sendsMail)},
	},
	&Library{
		Paths: []string{"net"},
		Types: map[string]Type{"Conn": {Role: Client}},
		Calls: map[string]Op{
			"Conn.Write": {Kind: Emit},
			"Dial{,Timeout,TCP} Dialer.Dial{,Context}": slow(dials),
			"{,Resolver.}LookupPort":                   quiet,
			"{,Resolver.}Lookup*":                      slow("looks up a DNS name"),
		},
	},
	&Library{Paths: []string{"crypto/tls"}, Calls: map[string]Op{"Dial{,WithDialer} Dialer.Dial{,Context}": slow(dials)}},
	&Library{Paths: []string{"net/rpc"}, Calls: map[string]Op{"Dial{,HTTP,HTTPPath} Client.Call": slow(rpcCall)}},
	&Library{Paths: []string{"os/exec"}, Calls: map[string]Op{"Cmd.{Run,Start,Wait,Output,CombinedOutput}": slow("runs a subprocess")}},
	&Library{Paths: []string{"crypto/rsa"}, Calls: map[string]Op{"Generate{,MultiPrime}Key": slow("generates a key")}},
	&Library{
		Paths: []string{
			"crypto/pbkdf2",
			"golang.org/x/crypto/bcrypt", "golang.org/x/crypto/scrypt", "golang.org/x/crypto/argon2", "golang.org/x/crypto/pbkdf2",
		},
		Calls: map[string]Op{"Key IDKey GenerateFromPassword CompareHashAndPassword": slow(hashes)},
	},
	&Library{Paths: []string{"golang.org/x/crypto/ssh"}, Calls: map[string]Op{
		"Dial NewClientConn Session.{Run,Output,CombinedOutput,Wait}": slow("uses SSH"),
	}},
	&Library{
		Paths: []string{"golang.org/x/sync/errgroup"},
		Calls: map[string]Op{"Group.{Go,TryGo}": {Kind: Go}, "Group.Wait": {Kind: Wait}, "Group.SetLimit": inert},
	},
)
