-- Edits page.ts with real keystrokes, and prints what Neovim showed as JSON.
local seen = {}

local function wait_for(what, is_done)
  local thread = coroutine.running()
  for _ = 1, 3000 do
    vim.defer_fn(function() coroutine.resume(thread) end, 20)
    coroutine.yield()
    local result = is_done()
    if result then return result end
  end
  error('Timed out waiting for ' .. what .. ' in: ' .. vim.api.nvim_get_current_line())
end

local function press_until_line_changes(keys)
  local before = vim.api.nvim_get_current_line()
  vim.api.nvim_input(keys)
  return wait_for(keys, function()
    local line = vim.api.nvim_get_current_line()
    return line ~= before and vim.fn.mode() == 'n' and line
  end)
end

local function complete(typed)
  vim.api.nvim_input(typed .. '<C-x><C-o>')
  wait_for('the completion menu', function() return vim.fn.pumvisible() == 1 end)
  vim.api.nvim_input('<C-n><C-y>')
  wait_for('the menu to close', function() return vim.fn.pumvisible() == 0 end)
end

local function session()
  vim.o.completeopt = 'menuone,noselect'
  vim.ui.select = function(items, _, choose) choose(items[1], 1) end
  vim.ui.input = function(_, answer) answer('button') end

  local diagnostic = wait_for('a diagnostic', function() return vim.diagnostic.get(0)[1] end)
  local line = vim.fn.getline(diagnostic.lnum + 1)
  seen.marked = line:sub(diagnostic.col + 1, diagnostic.end_col)

  vim.fn.search('hrfe')
  seen.fixed = press_until_line_changes('gra')
  wait_for('the diagnostic to go', function() return #vim.diagnostic.get(0) == 0 end)

  vim.fn.search('\\${')
  vim.api.nvim_input('K')
  local window = wait_for('the hover', function() return vim.b.lsp_floating_preview end)
  seen.hover = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, 1, true)[1]

  vim.fn.search('<\\zsa', 'b')
  seen.renamed = press_until_line_changes('grn')

  complete('G0f`a<LT>form hx-sw')
  complete('outerH')
  complete('<Right>>')
  seen.typed = press_until_line_changes('Hi<Esc>')
end

coroutine.wrap(function()
  local _, failure = pcall(session)
  seen.failure = failure
  io.stdout:write(vim.json.encode(seen))
  vim.cmd('qall!')
end)()
