package stores

import (
	"context"

	"github.com/aws/aws-sdk-go-v2/feature/s3/transfermanager"
	"github.com/elastic/go-elasticsearch/v8"
	"github.com/meilisearch/meilisearch-go"
	"github.com/pkg/sftp"
	"go.mongodb.org/mongo-driver/v2/mongo"

	"example.com/clients/hold"
)

func Mongo(ctx context.Context, client *mongo.Client) {
	hold.Tx(func() {
		orders := client.Database("shop").Collection("orders")
		one := orders.FindOne(ctx, nil) // want `calls MongoDB.*longhold/slow`
		one.Decode(nil)
		orders.Aggregate(ctx, mongo.Pipeline{}) // want `longhold/slow`
	})
}

func SFTP(client *sftp.Client) {
	hold.Tx(func() {
		file, _ := client.Create(client.Join("out", "orders")) // want `longhold/slow`
		file.Name()
		file.Write(nil) // want `longhold/slow`
	})
}

func Transfer(ctx context.Context) {
	hold.Tx(func() {
		client := transfermanager.New(nil)
		client.UploadObject(ctx, nil) // want `longhold/slow`
	})
}

func Elasticsearch(es *elasticsearch.Client) {
	hold.Tx(func() {
		index := es.Search.WithIndex("orders")
		es.Search(index)          // want `calls a search engine.*longhold/slow`
		es.Indices.Create("paid") // want `longhold/slow`
	})
}

func Meilisearch(ctx context.Context) {
	hold.Tx(func() {
		client := meilisearch.New("")
		client.GenerateTenantToken("", nil, nil)
		orders := client.Index("orders")
		orders.Search(ctx, "paid", nil) // want `longhold/slow`
	})
}
