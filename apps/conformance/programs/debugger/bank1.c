int doubled(int value) __banked {
  return 2 * value;
}
