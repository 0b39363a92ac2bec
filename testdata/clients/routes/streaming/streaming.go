// Package streaming has a service below a gRPC interceptor that holds a transaction for each stream.
package streaming

import (
	"context"
	"database/sql"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/health/grpc_health_v1"

	"example.com/clients/hold"
)

type key struct{}

// withContext is the usual way to give a stream another context.
type withContext struct {
	grpc.ServerStream
	ctx context.Context
}

func (s *withContext) Context() context.Context { return s.ctx }

func intercept(service any, stream grpc.ServerStream, _ *grpc.StreamServerInfo, next grpc.StreamHandler) error {
	tx, _ := hold.DB.Begin()
	defer tx.Commit()
	return next(service, &withContext{stream, context.WithValue(stream.Context(), key{}, tx)})
}

// save uses the transaction of the stream, if it has one.
func save(ctx context.Context) {
	if tx, ok := ctx.Value(key{}).(*sql.Tx); ok {
		tx.Exec("UPDATE orders SET paid = true")
		return
	}
	hold.DB.Exec("UPDATE orders SET paid = true")
}

type health struct {
	grpc_health_v1.UnimplementedHealthServer
}

// Check is unary, and so passes no stream interceptor.
func (*health) Check(context.Context, *grpc_health_v1.HealthCheckRequest) (*grpc_health_v1.HealthCheckResponse, error) {
	_, err := hold.DB.Exec("DELETE FROM carts")
	return nil, err
}

func (*health) Watch(_ *grpc_health_v1.HealthCheckRequest, stream grpc_health_v1.Health_WatchServer) error {
	save(stream.Context())
	hold.DB.Exec("DELETE FROM carts") // want `propagation/secondconn`
	time.Sleep(time.Second)           // want `longhold/slow`
	return nil
}

func Server() *grpc.Server {
	server := grpc.NewServer(grpc.ChainStreamInterceptor(intercept))
	grpc_health_v1.RegisterHealthServer(server, &health{})
	return server
}
