//go:build !unix

package cli

import (
	"io/fs"
	"os"
)

// keepOwner does nothing: here a new file takes its rights from its directory.
func keepOwner(*os.File, fs.FileInfo) {}
