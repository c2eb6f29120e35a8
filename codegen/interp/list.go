package interp

// A list grows by pages. A slice of millions of instructions would spend more
// time being copied as it grows than being run.
type list[T any] struct {
	pages  [][]T
	length int32
}

const pageSize = 1 << 14

// add appends an item and returns its index.
func (l *list[T]) add(item T) int32 {
	if l.length == 0 {
		l.pages = [][]T{nil} // the first page grows as needed, for small programs
	} else if l.length%pageSize == 0 {
		l.pages = append(l.pages, make([]T, 0, pageSize))
	}
	last := &l.pages[len(l.pages)-1]
	*last = append(*last, item)
	l.length++
	return l.length - 1
}

// from returns the items from index i to the end of its page.
func (l *list[T]) from(i int32) []T { return l.pages[uint32(i)/pageSize][uint32(i)%pageSize:] }
