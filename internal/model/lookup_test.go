package model

import (
	"slices"
	"strings"
	"testing"
)

func TestExpand(t *testing.T) {
	for key, want := range map[string][]string{
		"":                        nil,
		"Get":                     {"Get"},
		" Get\tPut ":              {"Get", "Put"},
		"Get{,Context}":           {"Get", "GetContext"},
		"{,Client.}{Get,Put*} Do": {"Get", "Put*", "Client.Get", "Client.Put*", "Do"},
	} {
		if got := expand(key); !slices.Equal(got, want) {
			t.Errorf("expand(%q) = %q, want %q", key, got, want)
		}
	}
}

func TestUnversioned(t *testing.T) {
	for path, want := range map[string]string{
		"net/http":                             "net/http",
		"github.com/go-resty/resty/v2":         "github.com/go-resty/resty",
		"github.com/stripe/stripe-go/v85/plan": "github.com/stripe/stripe-go/plan",
		"gopkg.in/gomail.v2":                   "gopkg.in/gomail",
		"github.com/aws/aws-sdk-go-v2/aws":     "github.com/aws/aws-sdk-go-v2/aws",
		"github.com/hashicorp/vault/api":       "github.com/hashicorp/vault/api",
		"example.com/api/v1beta1":              "example.com/api/v1beta1",
	} {
		if got := Unversioned(path); got != want {
			t.Errorf("Unversioned(%q) = %q, want %q", path, got, want)
		}
	}
}

// parse reads "path Recv.Name params results", with commas inside the two
// lists, "-" for an empty one, and "..." before a variadic parameter.
func parse(signature string) Func {
	words := strings.Fields(strings.ReplaceAll(signature, "ctx", "context.Context"))
	list := func(s string) []string {
		if s == "-" {
			return nil
		}
		return strings.Split(strings.ReplaceAll(s, "...", "[]"), ",")
	}
	recv, name := Split(words[1])
	return Func{
		Pkg: words[0], Recv: recv, Name: name,
		Params: list(words[2]), Results: list(words[3]), Variadic: strings.Contains(words[2], "..."),
	}
}

func TestOpOf(t *testing.T) {
	const (
		s3     = "github.com/aws/aws-sdk-go-v2/service/s3"
		option = "google.golang.org/grpc.CallOption"
	)
	for _, test := range []struct {
		name, signature string
		want            Kind
	}{
		{"function", "time Sleep time.Duration -", Slow},
		{"method", "net/http Client.Do *net/http.Request error", Slow},
		{"a function's row is not a method's", "time Ticker.Sleep - -", Unlisted},
		{"a method's row is not a function's", "net/http Do - error", Unlisted},
		{"no table", "example.com/shop Client.Do ctx error", Unlisted},
		{"any major version", "github.com/go-resty/resty/v9 Request.Get string error", Slow},
		{"vendored by the standard library", "vendor/golang.org/x/crypto/pbkdf2 Key - -", Slow},

		{"wildcard", "github.com/minio/minio-go/v7 Client.PutObject ctx error", Slow},
		{"wildcard needs a context", "github.com/minio/minio-go/v7 Client.GetCreds - error", Unlisted},
		{"wildcard needs an error", "github.com/minio/minio-go/v7 Client.ListObjects ctx -", Unlisted},
		{"longer wildcard wins", "github.com/minio/minio-go/v7 Client.PresignedGetObject ctx error", Unlisted},
		{"exact name wins", "github.com/plutov/paypal/v4 Client.NewRequest ctx error", Unlisted},
		{"wildcard at the start", "github.com/google/go-github/v74/github UsersService.Get ctx error", Slow},
		{"method wildcard skips functions", "cloud.google.com/go/bigquery NewClient ctx error", Unlisted},

		{"top of a tree", "github.com/openai/openai-go/v3 ModelService.Get ctx error", Slow},
		{"deep in a tree", "cloud.google.com/go/kms/apiv1 KeyManagementClient.Encrypt ctx error", Slow},
		{"nearer tree wins", "cloud.google.com/go/auth/credentials/idtoken Validator.Validate ctx error", Unlisted},
		{"own table wins", "github.com/stripe/stripe-go/v85/webhook ConstructEvent - error", Unlisted},
		{"a tree ends at a slash", "cloud.google.com/gopher Client.Get ctx error", Unlisted},
		{"a table is not a tree", "github.com/slack-go/slack/slackevents Client.Get - error", Unlisted},

		{"shape", "example.com/pb Client.Get ctx,..." + option + " error", Slow},
		{"shape of a function", "example.com/shop api.Put ctx,...func(*" + s3 + ".Options) error", Slow},
		{"another shape", s3 + " PresignClient.PresignGetObject ctx,...func(*" + s3 + ".PresignOptions) error", Unlisted},
		{"shape needs a context", s3 + " New ...func(*" + s3 + ".Options) error", Unlisted},
		{"shape is variadic", "example.com/pb Client.Get ctx,[]" + option + " error", Unlisted},

		{"a fork", "github.com/someone/xorm/v2 Session.Commit - error", Commit},
		{"a package in a fork", "gitee.com/someone/pgx/v5/pgxpool Pool.Acquire ctx error", Acquire},
		{"a folder is no fork", "github.com/someone/shop/xorm Session.Commit - error", Unlisted},
		{"a service's registration", "example.com/pb RegisterShopServer google.golang.org/grpc.ServiceRegistrar,example.com/pb.ShopServer -", Route},

		{"rows of a like type", "bytes Buffer.String - string", Text},
		{"own row before a like type's", "bytes Buffer.WriteTo io.Writer error", Emit},
		{"a handle is derived", "database/sql Tx.Stmt *database/sql.Stmt *database/sql.Stmt", Derive},
		{"but only in a library", "example.com/shop Pool - *database/sql.DB", Unlisted},
	} {
		t.Run(test.name, func(t *testing.T) {
			if got := OpOf(parse(test.signature)).Kind; got != test.want {
				t.Errorf("%s has kind %d, want %d", test.signature, got, test.want)
			}
		})
	}
}

func TestTypeOf(t *testing.T) {
	for typ, want := range map[string]Role{
		"*database/sql.Tx":                      Tx,
		"*github.com/labstack/echo/v4.Response": Client,
		"google.golang.org/grpc.ClientStream":   NoRole,
		"example.com/shop.Tx":                   NoRole,
		"error":                                 NoRole,
	} {
		if got := TypeOf(Split(typ)).Role; got != want {
			t.Errorf("%s has role %d, want %d", typ, got, want)
		}
	}
}

// The lookup would pass over these mistakes in silence.
func TestRowsCanApply(t *testing.T) {
	for _, lib := range Libraries() {
		for _, name := range lib.Names() {
			for _, part := range []string{name.Recv, name.Func} {
				if strings.Count(part, "*") > 1 || strings.ContainsAny(strings.Trim(part, "*"), "*{},.") {
					t.Errorf("%s: malformed name %s", lib.Paths[0], name)
				}
			}
			if name.Op.Kind == Slow && name.Op.Does == "" {
				t.Errorf("%s: %s does not say what it does", lib.Paths[0], name)
			}
		}
	}
}
