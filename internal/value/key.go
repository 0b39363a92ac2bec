package value

import "encoding/binary"

// Keys spells values as bytes, so that they can index a map. Two values have one
// key only if they are the [Same]. The zero Keys is ready for use.
type Keys struct {
	texts map[string]int32
	holds map[Hold]int32
}

// ditto stands for an element that is the same as the one before. No kind starts with it.
const ditto = 0xff

// Append adds the key of v, which may be nil.
func (k *Keys) Append(key []byte, v *Value) []byte {
	if v == nil || Same(v, Top) {
		return append(key, 0)
	}
	key = binary.AppendUvarint(append(key, byte(v.Kind)+1), uint64(v.Flags))
	number := func(n int32) { key = binary.AppendVarint(key, int64(n)) }
	for _, id := range v.ids() {
		number(id)
	}
	number(int32(v.Addr))
	switch v.Kind {
	case Text:
		number(intern(&k.texts, v.Text))
	case HoldCell:
		number(intern(&k.holds, *v.Hold))
	default:
		key = binary.AppendVarint(key, v.Int)
	}
	number(int32(len(v.Path)))
	for _, index := range v.Path {
		number(index)
	}
	number(int32(len(v.Elems)))
	for i, e := range v.Elems {
		if i > 0 && Same(e, v.Elems[i-1]) {
			key = append(key, ditto)
		} else {
			key = k.Append(key, e)
		}
	}
	return key
}

// ids numbers the parts of the program that v refers to, with -1 for none.
func (v *Value) ids() [5]int32 {
	ids := [5]int32{-1, -1, -1, -1, -1}
	if v.Tag != nil {
		ids[0] = v.Tag.ID
	}
	if v.Type != nil {
		ids[1] = v.Type.ID
	}
	if v.Set != nil {
		ids[2] = v.Set.ID
	}
	if v.Symbol != nil {
		ids[3] = v.Symbol.ID
	}
	if v.Slot != nil {
		ids[4] = v.Slot.ID
	}
	return ids
}

func intern[K comparable](table *map[K]int32, k K) int32 {
	id, ok := (*table)[k]
	if !ok {
		if *table == nil {
			*table = map[K]int32{}
		}
		id = int32(len(*table))
		(*table)[k] = id
	}
	return id
}
