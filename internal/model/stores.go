package model

const (
	callsMongo = "calls MongoDB"
	usesSFTP   = "transfers a file over SFTP"
)

// Stores on other servers, whose calls have no bound on their time.
var _ = register(
	&Library{
		Paths: []string{"go.mongodb.org/mongo-driver/mongo"},
		Calls: map[string]Op{
			"{Client,Database,Collection,IndexView,Session}.* Cursor.All": remote(callsMongo),
			// These keep their error in their result.
			"Collection.{FindOne*,Distinct} Database.RunCommand ChangeStream.Next": slow(callsMongo),
		},
	},
	&Library{
		Paths: []string{"github.com/pkg/sftp"},
		Calls: map[string]Op{"{Client,File}.* NewClient": fallible(usesSFTP), "File.Seek": quiet},
	},
)
