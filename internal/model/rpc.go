package model

const (
	grpcCall   = "makes a gRPC call"
	grpcStream = "waits on a gRPC stream"
	rpcCall    = "makes a remote call"
)

// RPC frameworks. A client's calls are slow. A server's stream is a Client,
// because the peer decides how fast it is read.
var _ = register(
	&Library{
		Paths: []string{"google.golang.org/grpc"},
		Types: map[string]Type{
			"ServerStream":          {Role: Client},
			"ServerStreamingServer": {Role: Client},
			"BidiStreamingServer":   {Role: Client},
			"GenericServerStream":   {Role: Client},
			// A server is below the options that give it interceptors.
			"ServerOption":     {Role: Router},
			"Server":           {Role: Router},
			"ServiceRegistrar": {Role: Router},
		},
		Calls: map[string]Op{
			"Invoke NewClientStream ClientConn{,Interface}.{Invoke,NewStream}": slow(grpcCall),

			"ClientStream.{SendMsg,RecvMsg,Header} ServerStreamingClient.Recv":          slow(grpcStream),
			"ClientStreamingClient.{Send,CloseAndRecv} BidiStreamingClient.{Send,Recv}": slow(grpcStream),
			"GenericClientStream.{Send,Recv,CloseAndRecv}":                              slow(grpcStream),

			"ServerStream.SendMsg {ServerStreamingServer,BidiStreamingServer,GenericServerStream}.Send": {Kind: Emit},

			"NewServer {,Chain}{Unary,Stream}Interceptor": {Kind: Branch},
			"{Server,ServiceRegistrar}.RegisterService":   {Kind: Route},

			"Errorf": {Kind: Fail},
		},
		Shapes: map[string]Op{"CallOption": remote(grpcCall)},
	},
	&Library{
		Paths: []string{"connectrpc.com/connect", "github.com/bufbuild/connect-go"},
		Types: map[string]Type{"ServerStream": {Role: Client}, "BidiStream": {Role: Client}},
		Calls: map[string]Op{
			"Client.Call{Unary,ServerStream}":                       slow(rpcCall),
			"ServerStreamForClient.Receive":                         slow(rpcCall),
			"ClientStreamForClient{,Simple}.{Send,CloseAndReceive}": slow(rpcCall),
			"BidiStreamForClient{,Simple}.{Send,Receive}":           slow(rpcCall),
			"{ServerStream,BidiStream}.Send":                        {Kind: Emit},
			// In version 2 the client's end is ClientStream. In version 1 that is the
			// server's, where Receive returns no error.
			"ClientStream.{Send*,Receive*}": fallible(rpcCall),

			"NewError": {Kind: Fail},
		},
	},
	// Connect clients that the Buf Schema Registry generates are modules of their own.
	&Library{Paths: []string{"buf.build/gen/go/..."}, Calls: map[string]Op{"*Client.*": remote(rpcCall)}},
)
