package model

// The standard library, apart from database/sql and slow calls.
var _ = register(
	&Library{
		Paths: []string{"context"},
		Calls: map[string]Op{
			"Background TODO":                       {Kind: Background},
			"WithValue":                             {Kind: WithValue},
			"With{Cancel,Timeout,Deadline}{,Cause}": {Kind: WithCancel},
			"Context.Value":                         {Kind: Value},
			"Context.{Done,Err,Deadline}":           inert,
			"AfterFunc":                             {Kind: Keep},
		},
	},
	&Library{
		Paths: []string{"errors"},
		Calls: map[string]Op{"New": {Kind: Fail}, "Join": {Kind: Wrap}, "Is": {Kind: Is}, "Unwrap": inert},
	},
	&Library{
		Paths: []string{"fmt"},
		Calls: map[string]Op{
			"Sprintf":      {Kind: Format},
			"Sprint{,ln}":  {Kind: Concat},
			"Errorf":       {Kind: Fail},
			"Fprint{,ln}":  {Kind: Emit},
			"Fprintf":      {Kind: Emit, Formats: true},
			"Print{,f,ln}": inert,
			"Scan{,f,ln}":  slow(ReadsInput),
			"Fscan{,f,ln}": reads,
		},
	},
	&Library{
		Paths: []string{"strings"},
		Types: map[string]Type{"Builder": {Role: Stmt, Mutable: true}},
		Calls: map[string]Op{
			"Join":          {Kind: Join},
			"Replace{,All}": {Kind: Replace},
			"Trim{,Space,Left,Right,Suffix} To{Upper,Lower} Clone": {Kind: Same},
			"Builder.Write*": {Kind: Derive, SQL: "{text}{arg}"},
			"Builder.Reset":  {Kind: Derive, SQL: " "},
			"Builder.String": {Kind: Text},
		},
	},
	&Library{
		Paths: []string{"bytes"},
		Types: map[string]Type{"Buffer": {Role: Stmt, Mutable: true, Like: "strings.Builder"}},
		Calls: map[string]Op{"NewBufferString": prepare, "Buffer.WriteTo": {Kind: Emit}, "Buffer.ReadFrom": reads},
	},
	&Library{
		Paths: []string{"sync"},
		Calls: map[string]Op{
			"WaitGroup.Go":                       {Kind: Go},
			"WaitGroup.Wait":                     {Kind: Wait},
			"{Mutex,RWMutex}.Lock RWMutex.RLock": {Kind: Lock},
			"{Mutex,RWMutex}.*":                  inert,
			"WaitGroup.{Add,Done}":               inert,
			"Once.Do":                            {Kind: Once},
			"Map.{Store,LoadOrStore,Swap}":       {Kind: Stash},
			"Map.{Load,LoadAndDelete,Range}":     {Kind: Fetch},
			"OnceFunc OnceValue{,s}":             {Kind: Keep},
		},
	},
	&Library{
		Paths: []string{"sync/atomic"},
		Calls: map[string]Op{
			"{Bool,Int32,Uint32}.Load":     {Kind: Get},
			"{Bool,Int32,Uint32}.Store":    {Kind: Set},
			"{Value,Pointer}.{Store,Swap}": {Kind: Stash},
			"{Value,Pointer}.Load":         {Kind: Fetch},
		},
	},
	&Library{Paths: []string{"slices"}, Calls: map[string]Op{"Contains": {Kind: Contains}}},
	&Library{Paths: []string{"flag"}, Calls: map[string]Op{"{,FlagSet.}{,Bool}Func": {Kind: Keep}}},
	&Library{
		Paths:   []string{"os"},
		Types:   map[string]Type{"File": {Role: Encoder}},
		Sources: []string{"Stdin"},
		Calls:   map[string]Op{"Exit": {Kind: Exit}, "File.Read{,From}": reads},
	},
	&Library{Paths: []string{"runtime"}, Calls: map[string]Op{"Goexit": {Kind: Exit}, "SetFinalizer AddCleanup": {Kind: Keep}}},
	&Library{
		Paths: []string{"testing"},
		Calls: map[string]Op{"*.{FailNow,Fatal,Fatalf,Skip,Skipf,SkipNow}": {Kind: Exit}, "*.Cleanup": {Kind: Keep}},
	},
	&Library{
		Paths: []string{"log", "log/slog"},
		Calls: map[string]Op{"{,Logger.}{Fatal,Panic}{,f,ln}": {Kind: Exit}, "* *.*": inert},
	},
	&Library{
		Paths: []string{"io", "io/ioutil"},
		Calls: map[string]Op{
			"Copy{,N,Buffer}":                    {Kind: Emit, Reads: true},
			"WriteString *.Write{,String}":       {Kind: Emit},
			"Read{All,Full,AtLeast} Reader.Read": reads,
			"LimitReader TeeReader":              {Kind: Filter},
		},
	},
	&Library{
		Paths: []string{"bufio", "encoding/csv", "encoding/json", "encoding/xml", "encoding/gob", "compress/gzip", "archive/zip", "archive/tar"},
		Types: map[string]Type{"Writer": {Role: Encoder}, "Encoder": {Role: Encoder}, "Reader": {Role: Encoder}, "Decoder": {Role: Encoder}, "Scanner": {Role: Encoder}},
		Calls: map[string]Op{
			"Writer.{Write*,Flush} Encoder.Encode*":                   {Kind: Emit},
			"Reader.{Read*,Next} Decoder.{Decode,Token} Scanner.Scan": reads,
			"Marshal*": inert,
		},
	},
	&Library{Paths: []string{"text/template", "html/template"}, Calls: map[string]Op{"Template.Execute*": {Kind: Emit}}},
)
