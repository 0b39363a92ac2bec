package driver

import (
	"bytes"
	"encoding/gob"

	"github.com/rolint/rolint/internal/driver/store"
)

// Remember returns what analyze gives for a program as Load returned it. If
// neither the program nor settings has changed, the result comes from the disk
// cache. settings must cover all else that the result depends on, T must suit
// encoding/gob, and analyze says whether its result is worth keeping.
//
// To bypass the cache, analyse prog.Packages without it.
func Remember[T any](l *Loader, prog *Program, settings string, analyze func() (result *T, keep bool, err error)) (*T, error) {
	key := store.NewHash("result").AddKey(prog.key).Add(settings).Key()
	if data, ok := l.store.Get(key); ok {
		if result := new(T); gob.NewDecoder(bytes.NewReader(data)).Decode(result) == nil {
			return result, nil
		}
	}
	result, keep, err := analyze()
	if err != nil {
		return nil, err
	}
	var data bytes.Buffer
	if keep && l.store != nil && !prog.overlaid && gob.NewEncoder(&data).Encode(result) == nil {
		l.store.Put(key, data.Bytes())
	}
	return result, nil
}
