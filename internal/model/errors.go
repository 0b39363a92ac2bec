package model

// Error libraries. Knowing that an error is not nil tells which way a deferred
// "if err != nil" goes, and so whether it rolls back.
var _ = register(
	&Library{
		Paths: []string{"github.com/pkg/errors"},
		Calls: map[string]Op{
			"New Errorf": {Kind: Fail},
			"Wrap{,f} WithMessage{,f} WithStack Cause": {Kind: Wrap},
			"Is":     {Kind: Is},
			"Unwrap": inert,
		},
	},
	&Library{
		Paths: []string{"github.com/cockroachdb/errors"},
		Calls: map[string]Op{
			"New{,f} NewWithDepth{,f} Errorf AssertionFailedf UnimplementedError{,f}": {Kind: Fail},
			"Wrap{,f} WrapWithDepth{,f} With{Message,Hint,Detail}{,f}":                {Kind: Wrap},
			"With{Stack,StackDepth,SafeDetails} Handled Cause Join CombineErrors":     {Kind: Wrap},
			"Is":           {Kind: Is},
			"IsAny Unwrap": inert,
		},
	},
	&Library{
		Paths: []string{"golang.org/x/xerrors"},
		Calls: map[string]Op{"New Errorf": {Kind: Fail}, "Is": {Kind: Is}, "Unwrap": inert},
	},
	&Library{Paths: []string{"go.uber.org/multierr"}, Calls: map[string]Op{"Append Combine": {Kind: Wrap}}},
	&Library{
		Paths: []string{"github.com/hashicorp/go-multierror"},
		Calls: map[string]Op{
			// Append never returns nil, even if only nil went in.
			"Append":         {Kind: Fail},
			"Flatten Prefix": {Kind: Wrap},
			"Group.Go":       {Kind: Go},
			"Group.Wait":     {Kind: Wait},
		},
	},
	&Library{
		// The code OK gives a nil error, but nobody asks for one that way.
		Paths: []string{"google.golang.org/grpc/status"},
		Calls: map[string]Op{"Error Errorf": {Kind: Fail}, "Code": inert},
	},
	&Library{
		Paths: []string{"github.com/gravitational/trace"},
		Calls: map[string]Op{
			"Errorf NotFound AlreadyExists BadParameter NotImplemented":  {Kind: Fail},
			"CompareFailed AccessDenied ConnectionProblem LimitExceeded": {Kind: Fail},
			"Wrap NewAggregate ConvertSystemError":                       {Kind: Wrap},
			"Is*":                                                        inert,
		},
	},
	&Library{
		Paths: []string{"github.com/juju/errors"},
		Calls: map[string]Op{
			"New Errorf {NotFound,NotValid,NotSupported,AlreadyExists,BadRequest,Forbidden,Unauthorized}f": {Kind: Fail},
			"Trace Annotate{,f} Mask{,f}": {Kind: Wrap},
		},
	},
	&Library{
		Paths: []string{"github.com/go-faster/errors"},
		// Unlike pkg/errors, this Wrap makes an error even of nil.
		Calls: map[string]Op{"New Errorf Wrap{,f}": {Kind: Fail}, "Join": {Kind: Wrap}, "Is": {Kind: Is}, "Unwrap": inert},
	},
)
