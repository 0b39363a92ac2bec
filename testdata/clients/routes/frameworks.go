package routes

import (
	"context"
	"database/sql"
	"time"

	"github.com/gin-gonic/gin"
	"github.com/labstack/echo/v4"
	"google.golang.org/grpc"
	"google.golang.org/grpc/health/grpc_health_v1"

	"example.com/clients/hold"
)

func inGin(c *gin.Context) {
	ctx, tx := begin(c.Request.Context())
	defer tx.Commit()
	c.Request = c.Request.WithContext(ctx)
	c.Set("tx", tx)
	c.Next()
}

func ginBelow(c *gin.Context) {
	save(c.Request.Context())
	c.MustGet("tx").(*sql.Tx).Exec("DELETE FROM carts")
	time.Sleep(time.Second) // want `longhold/slow`
}

func ginBeside(*gin.Context) { hold.DB.Exec("DELETE FROM carts") }

func Gin() *gin.Engine {
	r := gin.New()
	r.GET("/beside", ginBeside)
	orders := r.Group("/orders")
	orders.GET("/earlier", ginBeside)
	orders.Use(ginBeside, inGin)
	orders.Group("/open").POST("/below", ginBelow)
	return r
}

// Registering is not running.
func GinAtStart(r *gin.Engine) {
	hold.Tx(func() { r.GET("/later", func(*gin.Context) { time.Sleep(time.Second) }) })
}

func inEcho(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		ctx, tx := begin(c.Request().Context())
		defer tx.Commit()
		c.SetRequest(c.Request().WithContext(ctx))
		return next(c)
	}
}

func echoBelow(c echo.Context) error {
	save(c.Request().Context())
	time.Sleep(time.Second) // want `longhold/slow`
	return nil
}

func Echo() *echo.Echo {
	e := echo.New()
	e.GET("/beside", func(echo.Context) error {
		_, err := hold.DB.Exec("DELETE FROM carts")
		return err
	})
	e.POST("/below", echoBelow, inEcho)
	return e
}

func intercept(ctx context.Context, request any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (any, error) {
	ctx, tx := begin(ctx)
	defer tx.Commit()
	return next(ctx, request)
}

type health struct {
	grpc_health_v1.UnimplementedHealthServer
}

func (*health) Check(ctx context.Context, _ *grpc_health_v1.HealthCheckRequest) (*grpc_health_v1.HealthCheckResponse, error) {
	save(ctx)
	time.Sleep(time.Second) // want `longhold/slow`
	return nil, nil
}

// Watch streams, and so passes no unary interceptor.
func (*health) Watch(*grpc_health_v1.HealthCheckRequest, grpc_health_v1.Health_WatchServer) error {
	_, err := hold.DB.Exec("DELETE FROM carts")
	return err
}

func GRPC() *grpc.Server {
	server := grpc.NewServer(grpc.ChainUnaryInterceptor(intercept))
	grpc_health_v1.RegisterHealthServer(server, &health{})
	return server
}
