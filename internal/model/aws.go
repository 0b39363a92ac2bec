package model

const callsAWS = "calls AWS"

// The AWS SDKs. Presigning, loading the configuration, and making a paginator
// or a version 1 request all stay in memory.
var _ = register(
	&Library{
		Paths: []string{"github.com/aws/aws-sdk-go-v2/service/..."},
		Calls: map[string]Op{"*Waiter.Wait*": slow(callsAWS)},
		// Operations and pages end in ...func(*Options); presigning, in ...func(*PresignOptions).
		Shapes: map[string]Op{"Options": remote(callsAWS)},
	},
	&Library{
		Paths: []string{"github.com/aws/aws-sdk-go-v2/feature/s3/manager"},
		Calls: map[string]Op{"Uploader.Upload Downloader.Download GetBucketRegion": slow(callsAWS)},
	},
	&Library{
		Paths: []string{"github.com/aws/aws-sdk-go-v2/feature/s3/transfermanager"},
		Calls: map[string]Op{"Client.*": remote(callsAWS)},
	},

	&Library{
		// Each service names its client type differently, so the table lists what is not a client.
		Paths: []string{"github.com/aws/aws-sdk-go/service/..."},
		Calls: map[string]Op{
			"*.*": fallible(callsAWS),
			"*.{Validate,OrigErr,Err,Close,Marshal*,Unmarshal*}": quiet,
		},
	},
	&Library{Paths: []string{
		"github.com/aws/aws-sdk-go/service/cloudfront/sign",
		"github.com/aws/aws-sdk-go/service/dynamodb/dynamodbattribute",
		"github.com/aws/aws-sdk-go/service/dynamodb/expression",
		"github.com/aws/aws-sdk-go/service/s3/s3crypto",
	}},
	&Library{
		Paths: []string{"github.com/aws/aws-sdk-go/service/s3/s3manager"},
		Calls: map[string]Op{"Uploader.Upload* Downloader.Download* BatchDelete.Delete GetBucketRegion*": slow(callsAWS)},
	},
	&Library{
		Paths:  []string{"github.com/aws/aws-sdk-go/aws/request"},
		Calls:  map[string]Op{"Request.{Send,EachPage}": slow(callsAWS)},
		Shapes: map[string]Op{"Option": remote(callsAWS)},
	},
)
