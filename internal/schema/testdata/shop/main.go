package main

import _ "example.com/shop/store"

func main() {}
