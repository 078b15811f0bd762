-- Drives Neovim as a user would. Its first argument is a file with the manual's lines.
dofile(arg[1])

local function wait_for(what, condition)
  if not vim.wait(30000, condition, 20) then
    error(("no %s; the diagnostics are %s"):format(what, vim.inspect(vim.diagnostic.get())))
  end
end

local function finding(buffer, code)
  return vim.iter(vim.diagnostic.get(buffer)):find(function(one) return one.code == code end)
end

local function open(name)
  vim.cmd.edit(name)
  return vim.api.nvim_get_current_buf()
end

local function holds(buffer, text)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), "\n"):find(text, 1, true) ~= nil
end

local data = open("ada.toml")
wait_for("error in the data", function() return finding(data, "type") end)

local user = open("user.json")
wait_for("finding", function() return finding(user, "misspelt_keyword") end)
local slip = finding(user, "misspelt_keyword")
local marked = vim.api.nvim_buf_get_text(user, slip.lnum, slip.col, slip.end_lnum, slip.end_col, {})[1]
assert(marked == '"minLenght"', "the finding marks " .. marked)

vim.api.nvim_win_set_cursor(0, { slip.lnum + 1, slip.col + 1 })
vim.lsp.buf.code_action({ apply = true, filter = function(action) return action.title:find("minLength") end })
wait_for("quick fix", function() return holds(user, "minLength") and not finding(user, "misspelt_keyword") end)

vim.lsp.buf.code_action({ apply = true, context = { only = { "source.fixAll" }, diagnostics = {} } })
wait_for("fix of all", function() return holds(user, '"const"') end)

-- An unsaved edit to the schema reaches the data.
vim.cmd([[/"address": {/s/string/integer/]])
wait_for("update of the data", function() return not finding(data, "type") end)
vim.cmd([[s/integer/string/]])
wait_for("second update of the data", function() return finding(data, "type") end)

vim.fn.search("defs/addres", "e")
vim.lsp.buf.rename("place")
wait_for("renaming", function() return holds(user, '"place"') end)
vim.cmd.wall()
