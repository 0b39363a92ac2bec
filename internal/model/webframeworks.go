package model

const dials = "dials a connection"

// Web frameworks and WebSockets. Only a write that streams is an Emit: a whole
// reply, such as an error, is the handler's last act. Fiber buffers every write.
var _ = register(
	&Library{
		Paths: []string{"github.com/gin-gonic/gin"},
		Types: map[string]Type{
			"Context":        {Role: Client},
			"ResponseWriter": {Role: Client},
			"Engine":         {Role: Router, Like: "RouterGroup"},
			"RouterGroup":    {Role: Router},
			"IRouter":        {Role: Router, Like: "RouterGroup"},
			"IRoutes":        {Role: Router, Like: "RouterGroup"},
		},
		Calls: map[string]Op{
			"Context.{SSEvent,Stream} ResponseWriter.WriteString": {Kind: Emit},

			"New Default RouterGroup.Group": {Kind: Branch},
			"RouterGroup.Use":               {Kind: Use, Ordered: true},
			"RouterGroup.{Handle,Any,Match,GET,HEAD,POST,PUT,PATCH,DELETE,OPTIONS} Engine.No{Route,Method}": {Kind: Route},
			"Context.Next Engine.ServeHTTP": {Kind: Serve},
			"Wrap{F,H}":                     {Kind: Keep},
			"Context.Set":                   {Kind: Stash},
		},
	},
	&Library{
		Paths: []string{"github.com/labstack/echo"},
		Types: map[string]Type{"Response": {Role: Client}, "Echo": {Role: Router}, "Group": {Role: Router}},
		Calls: map[string]Op{
			"Response.{Write,Flush}": {Kind: Emit},

			"New {Echo,Group}.Group": {Kind: Branch},
			"Echo.{Use,Pre}":         {Kind: Use},
			"Group.Use":              {Kind: Use, Ordered: true},
			"{Echo,Group}.{Add,Any,Match,GET,HEAD,POST,PUT,PATCH,DELETE,OPTIONS}": {Kind: Route},
			"Echo.ServeHTTP":        {Kind: Serve},
			"Context.Set{,Request}": {Kind: Stash},
		},
	},
	&Library{
		Paths: []string{"github.com/go-chi/chi"},
		Types: map[string]Type{"Mux": {Role: Router}, "Router": {Role: Router, Like: "Mux"}},
		Calls: map[string]Op{
			"New{Router,Mux} Mux.{With,Group,Route}": {Kind: Branch},
			"Mux.Use":                                {Kind: Use},
			"Mux.{Handle,HandleFunc,Method,MethodFunc,Mount,Get,Head,Post,Put,Patch,Delete,Options,NotFound}": {Kind: Route},
			"Mux.ServeHTTP": {Kind: Serve},
		},
	},
	&Library{
		Paths: []string{"github.com/gorilla/mux"},
		// A Route stands for the router that it was made from.
		Types: map[string]Type{"Router": {Role: Router}, "Route": {Role: Router}},
		Calls: map[string]Op{
			"NewRouter Route.Subrouter":                 {Kind: Branch},
			"Router.Use":                                {Kind: Use},
			"Router.Handle{,Func} Route.Handler{,Func}": {Kind: Route},
			"Router.ServeHTTP":                          {Kind: Serve},
		},
	},
	&Library{Paths: []string{"github.com/gofiber/fiber"}, Calls: map[string]Op{"*.SendStreamWriter": {Kind: Keep}}},
	&Library{
		Paths: []string{"github.com/gorilla/websocket", "github.com/fasthttp/websocket"},
		Types: map[string]Type{"Conn": {Role: Client}},
		Calls: map[string]Op{
			"Conn.Write{Message,JSON,PreparedMessage} WriteJSON": {Kind: Emit},
			"Dialer.Dial{,Context}":                              slow(dials),
		},
	},
	&Library{
		Paths: []string{"github.com/coder/websocket/...", "nhooyr.io/websocket/..."},
		Types: map[string]Type{"Conn": {Role: Client}},
		Calls: map[string]Op{"{,Conn.}Write": {Kind: Emit}, "Dial": slow(dials)},
	},
)
