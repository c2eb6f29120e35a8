package cli

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// An Output is a result that arrives whole or not at all. For a file it grows
// beside the target, and then takes its place. Standard output, a device or a
// pipe cannot be replaced, so for those it waits in memory.
type Output struct {
	// Mode gives the permissions of a file that does not exist yet.
	Mode fs.FileMode
	// Precious says that the file cannot be made again, so its new contents
	// must be on the disk before the old ones go.
	Precious bool

	name   string
	stream io.Writer // standard output, if that is the target
	path   string    // of the file to replace; "" for a stream
	old    fs.FileInfo

	held [][]byte
	temp *tempFile
}

// NewOutput prepares to write the named file, or stdout if the name is "-".
// The caller must call Discard, also after Commit.
func NewOutput(name string, stdout io.Writer) (*Output, error) {
	o := &Output{Mode: 0o666, name: name}
	if name == "-" {
		o.name, o.stream = "standard output", stdout
		return o, nil
	}
	info, err := os.Stat(name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		o.path, err = followLinks(name), nil
	case err != nil:
	case info.IsDir():
		err = errors.New("it is a directory")
	case info.Mode().IsRegular() && !isDescriptor(name):
		o.path, o.old, err = followLinks(name), info, checkWritable(name)
	}
	return o, o.describe(err)
}

// followLinks returns the file behind symbolic links, which need not exist.
func followLinks(path string) string {
	for range 40 {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			dir, _ := filepath.Split(path) // Join would resolve ".." without regard to links
			target = dir + target
		}
		path = target
	}
	return path
}

// isDescriptor reports whether a path stands for a file that is open already.
func isDescriptor(path string) bool {
	return slices.ContainsFunc([]string{"/dev/stdout", "/dev/stderr", "/dev/fd/", "/proc/"}, func(prefix string) bool {
		return strings.HasPrefix(path, prefix)
	})
}

// checkWritable respects a read-only file, which renaming would not.
func checkWritable(name string) error {
	f, err := os.OpenFile(name, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrPermission) {
		return err
	} else if err == nil {
		f.Close()
	}
	return nil
}

func (o *Output) describe(err error) error {
	if err == nil {
		return nil
	}
	return fileError("write", o.name, err)
}

func (o *Output) Write(p []byte) (n int, err error) {
	if o.path == "" {
		o.held = append(o.held, slices.Clone(p))
		return len(p), nil
	}
	if o.temp == nil {
		if o.temp, err = newTempFile(o.path, o.Mode); err != nil {
			return 0, o.describe(err)
		}
	}
	n, err = o.temp.Write(p)
	return n, o.describe(err)
}

// Commit delivers the result.
func (o *Output) Commit() error {
	if o.path == "" {
		return o.describe(o.release())
	}
	if _, err := o.Write(nil); err != nil { // an empty result is a file too
		return err
	}
	return o.describe(o.temp.replace(o.path, o.old, o.Precious))
}

// release writes what was held back to the stream, device or pipe.
func (o *Output) release() (err error) {
	w := o.stream
	if w == nil {
		f, err := os.OpenFile(o.name, os.O_WRONLY|os.O_APPEND, 0)
		if err != nil {
			return err
		}
		defer f.Close()
		w = f
	}
	for i := 0; i < len(o.held) && err == nil; i++ {
		_, err = w.Write(o.held[i])
	}
	return err
}

// Discard drops whatever has not been committed.
func (o *Output) Discard() {
	if o.temp != nil {
		o.temp.discard()
	}
}
