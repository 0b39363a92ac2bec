package routes

import (
	"net/http"
	"time"
)

func aroundDefault(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		ctx, tx := begin(r.Context())
		defer tx.Commit()
		next.ServeHTTP(w, r.WithContext(ctx))
	})
}

func byFunc(http.ResponseWriter, *http.Request)   { time.Sleep(time.Second) } // want `longhold/slow`
func byHandle(http.ResponseWriter, *http.Request) { time.Sleep(time.Second) } // want `longhold/slow`
func byMethod(http.ResponseWriter, *http.Request) { time.Sleep(time.Second) } // want `longhold/slow`

func Default() http.Handler {
	http.HandleFunc("/quick", quick)
	http.HandleFunc("/func", byFunc)
	http.Handle("/handle", http.HandlerFunc(byHandle))
	http.DefaultServeMux.HandleFunc("/method", byMethod)
	outer := http.NewServeMux()
	outer.HandleFunc("/beside", beside)
	outer.Handle("/", aroundDefault(http.DefaultServeMux))
	return outer
}
