// The bundler gives such a file as its text.
declare module "*.lam" {
  const text: string;
  export default text;
}
