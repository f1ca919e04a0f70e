-- Waits for the one diagnostic of the open file, applies its first fix, and sees it clear.
local function wait_for(count)
  local function is_there() return #vim.diagnostic.get(0) == count end
  assert(vim.wait(20000, is_there, 20), vim.inspect(vim.diagnostic.get(0)))
end

local ok, problem = pcall(function()
  wait_for(1)
  local diagnostic = vim.diagnostic.get(0)[1]
  local line = vim.api.nvim_buf_get_lines(0, diagnostic.lnum, diagnostic.lnum + 1, true)[1]
  io.write(diagnostic.code, ' at ', line:sub(diagnostic.col + 1, diagnostic.end_col), '\n')

  vim.api.nvim_win_set_cursor(0, { diagnostic.lnum + 1, diagnostic.col })
  vim.ui.select = function(actions, _, choose) choose(actions[1]) end
  vim.lsp.buf.code_action()
  wait_for(0)
  vim.cmd('silent write')
end)
if not ok then io.stderr:write(problem, '\n') end
vim.cmd(ok and 'quitall' or 'cquit')
