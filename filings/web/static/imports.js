// A choice counts only once the file has been read with it, so importing waits for that.
const button = document.querySelector("#confirm button");
document.querySelector("#reading")?.addEventListener("change", () => {
  if (!button) return;
  button.disabled = true;
  button.textContent = "Read it again with your choices, then import";
});
