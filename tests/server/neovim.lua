-- Does in Neovim what a user would, and writes what it saw to seen.json. See test_neovim.py.

local seen = {}

local function wait(what, condition)
  assert(vim.wait(20000, condition, 10), "gave up waiting for " .. what)
end

local function errors()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
end

local function keys(typed)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(typed, true, false, true), "ntx", false)
end

local function first_error()
  wait("an error", function()
    return #errors() > 0
  end)
  local found = errors()[1]
  local line = vim.fn.getline(found.lnum + 1)
  return { code = found.code, marked = line:sub(found.col + 1, found.end_col) }
end

local function drive()
  vim.o.hidden = true
  vim.cmd("edit other.xml")
  local other = vim.api.nvim_get_current_buf()

  vim.cmd("edit brochure\\ é/Stories/Story_welcome.xml")
  local story = vim.api.nvim_get_current_buf()
  vim.fn.search([[ParagraphStyle/\zsBody"]])
  keys("cwBdoy<Esc>")
  seen.typo = first_error()

  keys("u")
  wait("the error to go", function()
    return #errors() == 0
  end)
  keys("<C-]>")
  wait("the jump", function()
    return vim.api.nvim_get_current_buf() ~= story
  end)
  seen.file = vim.fn.expand("%:p")
  seen.line = vim.fn.getline(".")

  vim.cmd("edit story.icml")
  seen.one_file = first_error()

  seen.serves_other = false
  for _, client in pairs((vim.lsp.get_clients or vim.lsp.get_active_clients)()) do
    seen.serves_other = seen.serves_other or vim.lsp.buf_is_attached(other, client.id)
  end
end

local done, why = pcall(drive)
seen.failure = not done and why or nil
vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
vim.cmd("qall!")
