; a / b, with the two cases that sdiv leaves undefined: b = 0 and -2147483648 / -1.
define internal i32 @divide(i32 %a, i32 %b, i32 %line) {
entry:
  switch i32 %b, label %plain [ i32 0, label %fail
                                i32 -1, label %negate ]
plain:
  %quotient = sdiv i32 %a, %b
  ret i32 %quotient
negate:
  %negated = sub i32 0, %a
  ret i32 %negated
fail:
  %stderr = call i8* @error_stream()
  call i32 (i8*, i8*, ...) @fprintf(i8* %stderr, i8* {zero}, i32 %line)
  call void @exit(i32 3)
  unreachable
}
