package streams

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"

	"example.com/clients/hold"
)

func Upload(w http.ResponseWriter, r *http.Request, file *os.File) {
	hold.Tx(func() {
		io.Copy(file, r.Body)                           // want `request's body.*longhold/slow`
		io.ReadAll(http.MaxBytesReader(w, r.Body, 100)) // want `longhold/slow`
		decoder := json.NewDecoder(r.Body)
		decoder.Decode(new(int)) // want `longhold/slow`
	})
}

func ReadFirst(r *http.Request, file *os.File) {
	body, _ := io.ReadAll(r.Body)
	hold.Tx(func() {
		io.Copy(file, bytes.NewReader(body))
		json.NewDecoder(file).Decode(new(int))
	})
}

func Prompt() {
	hold.Tx(func() {
		fmt.Scanln(new(string)) // want `standard input.*longhold/slow`
		lines := bufio.NewScanner(os.Stdin)
		lines.Scan() // want `longhold/slow`
		lines.Text()
	})
}
