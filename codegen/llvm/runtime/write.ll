; write: values on one line are separated by a space.
@line_begun = internal global i1 false

define internal void @write_int(i32 %value) {
  %begun = load i1, i1* @line_begun
  %format = select i1 %begun, i8* {later}, i8* {first}
  call i32 (i8*, ...) @printf(i8* %format, i32 %value)
  store i1 true, i1* @line_begun
  ret void
}

define internal void @end_line() {
  call i32 @putchar(i32 10)
  store i1 false, i1* @line_begun
  ret void
}

declare i32 @printf(i8*, ...)
declare i32 @putchar(i32)
