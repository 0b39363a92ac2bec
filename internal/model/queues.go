package model

const (
	publishes     = "sends a message to a broker"
	awaitsMessage = "waits for a message"
	callsBroker   = "calls a message broker"
)

// Message brokers and job queues. A publish that only fills a buffer is quiet,
// and so is an acknowledgement that gets no reply.
var _ = register(
	&Library{
		Paths: []string{"github.com/IBM/sarama", "github.com/Shopify/sarama"},
		Calls: map[string]Op{
			"SyncProducer*.SendMessage*":                                                 slow(publishes),
			"{Sync,Async}Producer.{CommitTxn,AbortTxn} ConsumerGroup.Consume":            slow(callsBroker),
			"New{Client,SyncProducer,AsyncProducer,Consumer,ConsumerGroup,ClusterAdmin}": slow(callsBroker),
			"ClusterAdmin.{Create,Delete,Alter,Describe,List}*":                          slow(callsBroker),
		},
	},
	&Library{
		Paths: []string{"github.com/segmentio/kafka-go"},
		Calls: map[string]Op{
			"{Writer,Conn}.WriteMessages":                        slow(publishes),
			"Reader.{ReadMessage,FetchMessage} Conn.ReadMessage": slow(awaitsMessage),
			"{,Dialer.}Dial* Conn.{CreateTopics,DeleteTopics}":   slow(callsBroker),
			"Client.*": remote(callsBroker),
		},
	},
	&Library{
		Paths: []string{"github.com/twmb/franz-go/pkg/kgo"},
		Calls: map[string]Op{
			"{Client,GroupTransactSession}.ProduceSync Client.Flush":        slow(publishes),
			"{Client,GroupTransactSession}.Poll{Fetches,Records}":           slow(awaitsMessage),
			"Client.{Request,Ping,EndTransaction} GroupTransactSession.End": slow(callsBroker),
			"Client.Commit{Records,UncommittedOffsets,MarkedOffsets}":       slow(callsBroker),
			"{Client,GroupTransactSession}.{Produce,TryProduce}":            {Kind: Keep},
		},
	},
	&Library{
		Paths: []string{"github.com/nats-io/nats.go"},
		Calls: map[string]Op{
			"JetStream.Publish{,Msg}":                                  slow(publishes),
			"Subscription.{NextMsg,NextMsgWithContext,Fetch}":          slow(awaitsMessage),
			"{Conn,EncodedConn}.Request*":                              slow("waits for a reply over NATS"),
			"Connect Options.Connect Conn.Flush{,Timeout,WithContext}": slow(callsBroker),
			"Msg.AckSync {JetStreamManager,ObjectStore}.*":             fallible(callsBroker),
			"{Conn,JetStream}.{Subscribe,QueueSubscribe}":              {Kind: Keep},
		},
	},
	&Library{
		// Its key-value store is left quiet, like a cache.
		Paths: []string{"github.com/nats-io/nats.go/jetstream"},
		Calls: map[string]Op{
			"Publisher.Publish{,Msg}":                       slow(publishes),
			"Consumer.Next MessagesContext.Next":            slow(awaitsMessage),
			"{*Manager,Stream,ObjectStore}.* Msg.DoubleAck": remote(callsBroker),
			"*Consumer.Consume":                             {Kind: Keep},
		},
	},
	&Library{
		// Publish has no buffer: it blocks for as long as the broker applies back pressure.
		Paths: []string{"github.com/rabbitmq/amqp091-go", "github.com/streadway/amqp"},
		Calls: map[string]Op{
			"Channel.Publish* DeferredConfirmation.Wait*":                      slow(publishes),
			"Dial* Connection.Channel Channel.{Queue*,Exchange*,Get,TxCommit}": slow(callsBroker),
		},
	},
	&Library{
		Paths: []string{"github.com/apache/pulsar-client-go/pulsar"},
		Calls: map[string]Op{
			"Producer.{Send,Flush*}":       slow(publishes),
			"Consumer.Receive Reader.Next": slow(awaitsMessage),
			"Producer.SendAsync":           {Kind: Keep},
		},
	},
	&Library{
		Paths: []string{"github.com/hibiken/asynq"},
		Calls: map[string]Op{"Client.Enqueue{,Context}": slow("enqueues a job in Redis")},
	},
	&Library{
		Paths: []string{"go.temporal.io/sdk/client", "go.temporal.io/sdk/internal"},
		Calls: map[string]Op{
			"{Client,NamespaceClient,ScheduleClient,ScheduleHandle,WorkflowRun}.*": remote("calls Temporal"),
			"Dial{,Context}": slow("calls Temporal"),
		},
	},
	&Library{
		Paths: []string{"github.com/ThreeDotsLabs/watermill/message"},
		Calls: map[string]Op{"Publisher.Publish": slow(publishes), "Router.Add*": {Kind: Keep}},
	},
	&Library{
		Paths: []string{
			"github.com/ThreeDotsLabs/watermill-amqp/pkg/amqp",
			"github.com/ThreeDotsLabs/watermill-aws/...",
			"github.com/ThreeDotsLabs/watermill-googlecloud/pkg/googlecloud",
			"github.com/ThreeDotsLabs/watermill-http/pkg/http",
			"github.com/ThreeDotsLabs/watermill-kafka/pkg/kafka",
			"github.com/ThreeDotsLabs/watermill-nats/pkg/...",
			"github.com/ThreeDotsLabs/watermill-redisstream/pkg/redisstream",
		},
		Calls: map[string]Op{"Publisher.Publish": slow(publishes)},
	},
	&Library{
		// These publish to a channel, or to an outbox in the caller's own database.
		Paths: []string{
			"github.com/ThreeDotsLabs/watermill/components/forwarder",
			"github.com/ThreeDotsLabs/watermill/pubsub/gochannel",
			"github.com/ThreeDotsLabs/watermill-sql/pkg/sql",
		},
		Calls: map[string]Op{"{Publisher,GoChannel}.Publish": inert},
	},
	// Its jobs are rows in the caller's own database.
	&Library{Paths: []string{"github.com/riverqueue/river"}},
)
