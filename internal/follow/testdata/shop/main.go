package main

import (
	"context"

	"example.com/shop/orders"
	"example.org/platform/ambient"
	"example.org/platform/client"
)

func main() {
	ambient.Open("")
	c, _ := client.Dial("")
	orders.Place(context.Background(), c)
}
