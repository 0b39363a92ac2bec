package queues

import (
	"github.com/ThreeDotsLabs/watermill/components/forwarder"
	"github.com/ThreeDotsLabs/watermill/message"
	"github.com/ThreeDotsLabs/watermill/pubsub/gochannel"

	"example.com/clients/hold"
)

func Watermill(broker, table message.Publisher) {
	hold.Tx(func() {
		m := message.NewMessage("1", nil)
		var local message.Publisher = gochannel.NewGoChannel(gochannel.Config{}, nil)
		local.Publish("orders", m)
		var outbox message.Publisher = forwarder.NewPublisher(table, forwarder.PublisherConfig{})
		outbox.Publish("orders", m)
		broker.Publish("orders", m) // want `longhold/slow`
	})
}
