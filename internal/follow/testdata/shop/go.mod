module example.com/shop

go 1.26.0

require example.org/platform v1.0.0
