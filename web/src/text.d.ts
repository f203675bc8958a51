// The bundler imports a `.lam` file as its text.
declare module "*.lam" {
  const text: string;
  export default text;
}
