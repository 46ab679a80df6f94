// Asking for the service's token.
import { TOKEN, useToken } from "./client.js";
import { $, onSubmit, setText } from "./dom.js";
import { on } from "./events.js";

const field = $("token", HTMLInputElement);
let mistyped = false;

on("locked", (tried) => {
  $("login").hidden = false;
  if (!mistyped) setText("login-text", tried ? "That token is wrong. Check it, and try again." : "Enter the service's token.");
});

on("connected", () => {
  $("login").hidden = true;
  field.value = "";
});

onSubmit("login", () => {
  const text = field.value.trim();
  mistyped = !TOKEN.test(text);
  setText("login-text", mistyped ? "That cannot be the token. It has only English letters, digits and signs, and no spaces." : "Trying the token.");
  if (!mistyped) useToken(text);
});
