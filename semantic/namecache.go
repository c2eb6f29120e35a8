package semantic

import "encoding/binary"

// A nameCache only adds speed. It stands before the symbol table's map and
// knows a short name by two machine words, so that finding one takes no loop
// over its bytes, to hash or to compare.
type nameCache struct {
	slots []nameSlot // a power of two of them, mostly empty
}

type nameSlot struct {
	key      nameKey
	variable int32
}

// A nameKey is the bytes of a name, with its length in the last one.
type nameKey struct{ low, high uint64 }

// keyOf fails for a name that is long, empty or too near the end of the text.
func keyOf(name []byte) (key nameKey, ok bool) {
	n := uint(len(name))
	if n == 0 || n >= 16 || cap(name) < 16 {
		return key, false
	}
	name = name[:16]
	key.low = binary.LittleEndian.Uint64(name) & (1<<(8*n) - 1)
	key.high = binary.LittleEndian.Uint64(name[8:])&(1<<(8*n-min(8*n, 64))-1) | uint64(n)<<56
	return key, true
}

// slot returns where a key belongs. Another name may be there instead.
func (c *nameCache) slot(key nameKey) *nameSlot {
	const golden = 0x9E3779B97F4A7C15 // 2⁶⁴ divided by the golden ratio mixes well
	hash := (key.low ^ key.low>>29 + key.high*golden) * golden >> 48
	return &c.slots[hash&uint64(len(c.slots)-1)]
}

// changed is told that latest has a new entry for a name, and how many it has.
func (c *nameCache) changed(name string, names int) {
	const smallest, largest = 64, 1 << 16
	if len(c.slots) < min(16*names, largest) { // keep clashes rare
		c.slots = make([]nameSlot, max(smallest, 4*len(c.slots)))
	}
	if key, short := keyOf(append(make([]byte, 0, 16), name...)); short {
		*c.slot(key) = nameSlot{}
	}
}

// find returns what latest, the map behind the cache, has for a name.
func (c *nameCache) find(name []byte, latest map[string]int32) (variable int32, ok bool) {
	key, short := keyOf(name)
	if !short || c.slots == nil {
		variable, ok = latest[string(name)]
		return variable, ok
	}
	slot := c.slot(key)
	if slot.key != key {
		if variable, ok = latest[string(name)]; !ok {
			return 0, false
		}
		*slot = nameSlot{key, variable}
	}
	return slot.variable, true
}
