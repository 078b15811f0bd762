export async function isValidatorBug() {
  return false;
}
