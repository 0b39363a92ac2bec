package model

const (
	callsGitHub = "calls GitHub"
	callsModel  = "calls a language model"
	callsSearch = "calls a search engine"
)

// Clients of code hosts, language models and search engines.
var _ = register(
	&Library{
		Paths: []string{"github.com/google/go-github/github"},
		Calls: map[string]Op{"*Service.*": remote(callsGitHub), "Client.{Do,BareDo}": slow(callsGitHub)},
	},
	&Library{
		Paths: []string{"gitlab.com/gitlab-org/api/client-go", "github.com/xanzy/go-gitlab"},
		Calls: map[string]Op{"*Service{,Interface}.* Client.Do": fallible("calls GitLab")},
	},

	&Library{Paths: []string{"github.com/sashabaranov/go-openai"}, Calls: map[string]Op{"Client.*": remote(callsModel)}},
	&Library{
		Paths: []string{"github.com/openai/openai-go/...", "github.com/anthropics/anthropic-sdk-go"},
		Calls: map[string]Op{"{*Service,Client}.*": remote(callsModel), "*Service.*Streaming": slow(callsModel)},
	},
	&Library{
		Paths: []string{"google.golang.org/genai"},
		Calls: map[string]Op{
			"*.*": remote(callsModel),
			"Models.GenerateContentStream Chat.Send{,Message}Stream Session.Receive": slow(callsModel),
			// A chat is a history in memory until a message is sent.
			"Chats.Create": quiet,
		},
	},
	&Library{
		Paths: []string{"github.com/tmc/langchaingo/llms/...", "github.com/tmc/langchaingo/embeddings/..."},
		Calls: map[string]Op{
			"*.{Call,GenerateContent,CreateEmbedding,EmbedDocuments,EmbedQuery} GenerateFromSinglePrompt": remote(callsModel),
		},
	},
	&Library{Paths: []string{"github.com/tmc/langchaingo/chains"}, Calls: map[string]Op{"Call Run Predict Apply *.Call": remote(callsModel)}},

	&Library{
		Paths: []string{"github.com/meilisearch/meilisearch-go"},
		Calls: map[string]Op{
			"{*Manager,*Reader}.*":  fallible(callsSearch),
			"*.GenerateTenantToken": quiet,
		},
	},
	&Library{
		// The bulk indexer, in esutil, only queues.
		Paths: []string{"github.com/elastic/go-elasticsearch/esapi", "github.com/elastic/go-elasticsearch/typedapi/..."},
		Calls: map[string]Op{"*.Do": remote(callsSearch)},
		// In es.Search(...), Search is a field of a function type.
		Funcs: slow(callsSearch),
	},
	&Library{
		Paths: []string{"github.com/olivere/elastic", "gopkg.in/olivere/elastic"},
		Calls: map[string]Op{"*Service.Do": remote(callsSearch), "BulkProcessorService.Do": quiet},
	},
	&Library{
		Paths: []string{"github.com/opensearch-project/opensearch-go/opensearchapi"},
		Calls: map[string]Op{"*.*": remote(callsSearch)},
	},
)
