package driver

// ForgoCache keeps the loader from reading or writing the disk cache. It is for a run
// that differs from others in a way that no key covers, and must come before the first load.
func (l *Loader) ForgoCache() { l.store, l.lister.Store = nil, nil }
