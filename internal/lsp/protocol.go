package lsp

import "encoding/json"

// These are the parts of the Language Server Protocol that a session reads or
// writes. What it passes on stays raw, so fields unknown here are not lost.

type position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

type span struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type location struct {
	URI   uri  `json:"uri"`
	Range span `json:"range"`
}

type workspaceFolder struct {
	URI uri `json:"uri"`
}

type initializeParams struct {
	RootPath              string             `json:"rootPath"`
	RootURI               uri                `json:"rootUri"`
	WorkspaceFolders      []workspaceFolder  `json:"workspaceFolders"`
	InitializationOptions json.RawMessage    `json:"initializationOptions"`
	Capabilities          editorCapabilities `json:"capabilities"`
}

type editorCapabilities struct {
	Workspace struct {
		WorkspaceEdit struct {
			DocumentChanges bool `json:"documentChanges"`
		} `json:"workspaceEdit"`
		Diagnostics struct {
			RefreshSupport bool `json:"refreshSupport"`
		} `json:"diagnostics"`
	} `json:"workspace"`
	TextDocument struct {
		PublishDiagnostics *struct{} `json:"publishDiagnostics"`
	} `json:"textDocument"`
}

type initializeResult struct {
	Capabilities struct {
		PositionEncoding encoding `json:"positionEncoding"`
	} `json:"capabilities"`
}

type foldersChangedParams struct {
	Event struct {
		Added   []workspaceFolder `json:"added"`
		Removed []workspaceFolder `json:"removed"`
	} `json:"event"`
}

type configurationParams struct {
	Items []struct {
		ScopeURI uri    `json:"scopeUri"`
		Section  string `json:"section"`
	} `json:"items"`
}

// documentParams serves every message about one document.
type documentParams struct {
	TextDocument struct {
		URI     uri    `json:"uri"`
		Version int    `json:"version"`
		Text    string `json:"text"`
	} `json:"textDocument"`
	ContentChanges []contentChange `json:"contentChanges"`
}

// A contentChange without a range replaces the whole document.
type contentChange struct {
	Range *span  `json:"range"`
	Text  string `json:"text"`
}

type publishParams struct {
	URI         uri               `json:"uri"`
	Version     *int              `json:"version,omitempty"`
	Diagnostics []json.RawMessage `json:"diagnostics"`
}

const (
	diagnosticSource    = "rolint"
	severityError       = 1
	severityWarning     = 2
	severityInformation = 3
)

type diagnostic struct {
	Range           span   `json:"range"`
	Severity        int    `json:"severity"`
	Code            string `json:"code"`
	CodeDescription struct {
		Href string `json:"href"`
	} `json:"codeDescription"`
	Source  string    `json:"source"`
	Message string    `json:"message"`
	Related []related `json:"relatedInformation,omitempty"`
}

type related struct {
	Location location `json:"location"`
	Message  string   `json:"message"`
}

const kindQuickFix = "quickfix"

type codeActionParams struct {
	documentParams
	Range   span `json:"range"`
	Context struct {
		Only []string `json:"only"`
	} `json:"context"`
}

type codeAction struct {
	Title       string        `json:"title"`
	Kind        string        `json:"kind"`
	Diagnostics []diagnostic  `json:"diagnostics"`
	IsPreferred bool          `json:"isPreferred,omitempty"`
	Edit        workspaceEdit `json:"edit"`
}

type workspaceEdit struct {
	Changes         map[uri][]textEdit `json:"changes,omitempty"`
	DocumentChanges []documentEdit     `json:"documentChanges,omitempty"`
}

type documentEdit struct {
	TextDocument struct {
		URI     uri  `json:"uri"`
		Version *int `json:"version"`
	} `json:"textDocument"`
	Edits []textEdit `json:"edits"`
}

type textEdit struct {
	Range   span   `json:"range"`
	NewText string `json:"newText"`
}

type messageType int

const (
	messageError   messageType = 1
	messageWarning messageType = 2
	messageInfo    messageType = 3
)

type messageParams struct {
	Type    messageType `json:"type"`
	Message string      `json:"message"`
}
