int tripled(int value) __banked {
  return value + value + value;
}
