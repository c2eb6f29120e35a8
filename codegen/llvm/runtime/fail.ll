; Standard error, once all output so far is out. C's name for it differs from
; one system to the next, so it is opened by number.
define internal i8* @error_stream() {
  call i32 @fflush(i8* null)
  %stream = call i8* @fdopen(i32 2, i8* {mode})
  ret i8* %stream
}

declare i32 @fflush(i8*)
declare i8* @fdopen(i32, i8*)
declare i32 @fprintf(i8*, i8*, ...)
declare void @exit(i32)
