-- Does what a user would do in orders/service.go, and exits 1 unless Neovim shows what it should.
local service = vim.api.nvim_get_current_buf()

local function expect(n, source)
  local found
  local seen = vim.wait(120000, function()
    found = vim.tbl_filter(function(d) return d.source == source end, vim.diagnostic.get(service))
    return #found == n
  end, 20)
  assert(seen, ('want %d from %s, got %s'):format(n, source, vim.inspect(vim.diagnostic.get(service))))
  return found
end

local function line(n) return vim.api.nvim_buf_get_lines(service, n, n + 1, true)[1] end

local ok, err = pcall(function()
  expect(1, 'printf')
  local d = expect(1, 'rolint')[1]
  local marked = line(d.lnum):sub(d.col + 1, d.end_col)
  assert(marked == 's.Mailer.Send', 'the mark covers ' .. marked)

  vim.cmd('split mail/smtp.go')
  vim.cmd([[%s/return smtp.*/_ = smtp.SendMail; return nil/]])
  expect(0, 'rolint')
  vim.cmd('undo')
  expect(1, 'rolint')
  vim.cmd('wincmd p')

  vim.api.nvim_win_set_cursor(0, { d.lnum + 1, 0 })
  vim.ui.select = function(items, opts, choose)
    for _, item in ipairs(items) do
      if opts.format_item(item):find('Ignore longhold/slow here', 1, true) then return choose(item) end
    end
  end
  vim.lsp.buf.code_action()
  -- The comment has a placeholder for its reason. Until that is replaced, it is a finding and silences none.
  expect(2, 'rolint')
  local comment = '\t//lint:ignore longhold/slow '
  assert(vim.startswith(line(d.lnum), comment), line(d.lnum))
  vim.api.nvim_buf_set_lines(service, d.lnum, d.lnum + 1, true, { comment .. 'the relay is on this host' })
  expect(0, 'rolint')
  expect(1, 'printf')
end)
io.stdout:write(ok and 'all seen' or err, '\n')
vim.cmd(ok and 'qall!' or 'cquit')
