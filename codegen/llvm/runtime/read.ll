; read: the next word must be an optional sign and digits, within range.
; scanf would take the 12 of "12x", and leaves overflow undefined.
define internal void @read_int(i32* %variable, i8* %name) {
entry:
  br label %skip
skip:
  %first = call i32 @getchar()
  %blank = call i1 @is_space(i32 %first)
  br i1 %blank, label %skip, label %word
word:
  switch i32 %first, label %digit [ i32 -1, label %ended    ; the end of input
                                    i32 43, label %sign     ; +
                                    i32 45, label %sign ]   ; -
sign:
  %second = call i32 @getchar()
  br label %digit
digit:
  %char = phi i32 [ %first, %word ], [ %second, %sign ], [ %next, %more ]
  %so_far = phi i64 [ 0, %word ], [ 0, %sign ], [ %size, %more ]
  %d = sub i32 %char, 48
  %is_digit = icmp ult i32 %d, 10
  br i1 %is_digit, label %more, label %malformed
more:
  %tens = mul i64 %so_far, 10
  %units = zext i32 %d to i64
  %sum = add i64 %tens, %units
  %huge = icmp ugt i64 %sum, 4294967296
  %size = select i1 %huge, i64 4294967296, i64 %sum         ; too large stays too large
  %next = call i32 @getchar()
  %space = call i1 @is_space(i32 %next)
  %end = icmp eq i32 %next, -1
  %over = or i1 %space, %end
  br i1 %over, label %number, label %digit
number:
  %minus = icmp eq i32 %first, 45
  %negated = sub i64 0, %size
  %wide = select i1 %minus, i64 %negated, i64 %size
  %value = trunc i64 %wide to i32
  %again = sext i32 %value to i64
  %fits = icmp eq i64 %wide, %again
  br i1 %fits, label %done, label %range
done:
  store i32 %value, i32* %variable
  ret void
ended:
  br label %fail
malformed:
  br label %fail
range:
  br label %fail
fail:
  %message = phi i8* [ {ended}, %ended ],
                     [ {malformed}, %malformed ],
                     [ {range}, %range ]
  %stderr = call i8* @error_stream()
  call i32 (i8*, i8*, ...) @fprintf(i8* %stderr, i8* %message, i8* %name)
  call void @exit(i32 3)
  unreachable
}

; A space, or one of \t \n \v \f \r.
define internal i1 @is_space(i32 %char) {
  %space = icmp eq i32 %char, 32
  %offset = sub i32 %char, 9
  %control = icmp ult i32 %offset, 5
  %either = or i1 %space, %control
  ret i1 %either
}

declare i32 @getchar()
