package web

import (
	"context"

	"github.com/tmc/langchaingo/embeddings"
	"github.com/tmc/langchaingo/llms"
	"google.golang.org/genai"

	"example.com/clients/hold"
)

func GenAI(ctx context.Context, client *genai.Client) {
	hold.Tx(func() {
		chat, _ := client.Chats.Create(ctx, "model", nil, nil)
		chat.SendMessage(ctx)                                              // want `calls a language model.*longhold/slow`
		client.Models.GenerateContent(ctx, "model", genai.Text("hi"), nil) // want `longhold/slow`
	})
}

func LangChain(ctx context.Context, model llms.Model, embedder embeddings.Embedder) {
	hold.Tx(func() {
		message := llms.TextParts(llms.ChatMessageTypeHuman, "hi")
		model.GenerateContent(ctx, []llms.MessageContent{message}) // want `longhold/slow`
		llms.GenerateFromSinglePrompt(ctx, model, "hi")            // want `longhold/slow`
		embedder.EmbedQuery(ctx, "hi")                             // want `longhold/slow`
	})
}
