// The dialog's styles. They are in a module, so that they go wherever the dialog does.

export const STYLE = `
dialog {
  background: var(--paper);
  border: 1px solid rgb(134 144 162 / 45%);
  border-radius: 8px;
  box-sizing: border-box;
  color: var(--ink);
  font-size: 14px;
  max-height: calc(100vh - 16px);
  max-width: calc(100vw - 16px);
  padding: 0;
  width: 800px;
}
dialog::backdrop { background: rgb(0 0 0 / 45%); }
form { display: grid; gap: 12px; grid-template-columns: minmax(0, 1fr); padding: 16px 20px; }
h2 { flex: 1; font-size: 18px; font-weight: 600; margin: 0; }
.row { align-items: center; display: flex; flex-wrap: wrap; gap: 8px 14px; }
.row:empty { display: none; }
label { align-items: center; cursor: pointer; display: flex; gap: 5px; }
input { accent-color: #c44e00; margin: 0; }
button {
  background: none;
  border: 1px solid rgb(134 144 162 / 55%);
  border-radius: 6px;
  color: inherit;
  cursor: pointer;
  font: inherit;
  padding: 6px 14px;
}
button:hover { background: rgb(134 144 162 / 18%); }
button.save { background: #c44e00; border-color: #c44e00; color: #fff; }
button:disabled { cursor: not-allowed; opacity: 0.45; }
.preview {
  align-items: center;
  background: rgb(134 144 162 / 18%);
  border-radius: 6px;
  display: flex;
  height: min(400px, 52vh, 70vw);
  justify-content: center;
  padding: 10px;
}
.preview img {
  box-shadow: 0 1px 5px rgb(0 0 0 / 30%);
  height: auto;
  max-height: 100%;
  max-width: 100%;
}
.caption p { flex: 1 1 20em; font-size: 13px; margin: 0; max-height: 5.6em; overflow: auto; }
output { flex: 1 1 14em; font-size: 13px; opacity: 0.75; }
`;
