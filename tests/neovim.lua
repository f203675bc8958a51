-- Tries `dgoi --lsp` from a real editor, set up as the manual says: nvim --clean --headless -l tests/neovim.lua

local manual = table.concat(vim.fn.readfile("docs/editors.md"), "\n")
assert(load(manual:match("```lua\n(.-)```")))()
vim.cmd("filetype on")

local file = vim.fn.tempname() .. ".lam"
vim.fn.writefile({ "-- Twice over.", "double n = n + n", "oops = (", "double 21", "conf a : (λx y. x) y", "  ->b λy. y" }, file)
vim.cmd.edit(file)

local function eventually(what, holds)
  assert(vim.wait(60000, holds, 20), what)
end

local function lines_with_diagnostics()
  local lines = vim.tbl_map(function(each) return each.lnum + 1 end, vim.diagnostic.get(0))
  table.sort(lines)
  return table.concat(lines, " ")
end

eventually("the open bracket and the wrong step are found", function() return lines_with_diagnostics() == "3 6" end)

vim.api.nvim_buf_set_lines(0, 2, 3, true, { "" })
eventually("an edit mends the bracket", function() return lines_with_diagnostics() == "6" end)
eventually("the answer is an inlay hint", function()
  local hint = vim.lsp.inlay_hint.get({ bufnr = 0 })[1]
  return hint ~= nil and hint.inlay_hint.label == "⇒ 42"
end)
eventually("a parameter is coloured", function()
  local token = vim.lsp.semantic_tokens.get_at_pos(0, 1, 11)[1]
  return token ~= nil and token.type == "parameter"
end)

vim.api.nvim_win_set_cursor(0, { 4, 2 })
local hover = vim.lsp.buf_request_sync(0, "textDocument/hover", vim.lsp.util.make_position_params(0, "utf-16"), 60000)
assert(select(2, next(hover)).result.contents.value:find("Twice over", 1, true), "hover shows the comment")
vim.lsp.buf.definition()
eventually("the cursor goes to the definition", function() return vim.fn.line(".") == 2 end)

print("Neovim: every check holds\n")
vim.cmd("qall!")
