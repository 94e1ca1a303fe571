export default function transformer(): () => <T>(file: T) => T {
  return () => (file) => file;
}
