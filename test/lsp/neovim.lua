-- What the user does in neovim.test.js. It prints what Neovim showed, as JSON.

-- Debian 12 has Neovim 0.7, which is older than vim.lsp.start.
if not vim.lsp.start then
  local client
  vim.lsp.start = function(config)
    client = client or vim.lsp.start_client(config)
    vim.lsp.buf_attach_client(0, client)
  end
end

local function wait_for(what, condition)
  assert(vim.wait(120000, condition, 20), "waited in vain for " .. what)
end

local function current_text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, false), "\n")
end

local function steps()
  local shown = {}
  vim.cmd("set hidden expandtab shiftwidth=2 tabstop=2")
  vim.cmd("edit app.ts")
  wait_for("an error", function() return #vim.diagnostic.get(0) > 0 end)
  shown.errors = vim.tbl_map(function(each)
    return ("%d:%d %s"):format(each.lnum + 1, each.col + 1, each.message)
  end, vim.diagnostic.get(0))

  vim.fn.search("load(1)")
  vim.lsp.buf.hover()
  wait_for("the hover", function() return #vim.api.nvim_list_wins() > 1 end)
  shown.hover = vim.api.nvim_win_call(vim.api.nvim_list_wins()[2], current_text)

  vim.lsp.buf.definition()
  wait_for("the definition", function() return vim.fn.expand("%:t") ~= "app.ts" end)
  shown.definition = ("%s:%d:%d"):format(vim.fn.expand("%:t"), vim.fn.line("."), vim.fn.col("."))

  vim.lsp.buf.rename("fetchOne")
  wait_for("the new name", function() return current_text():find("fetchOne") ~= nil end)
  if vim.lsp.buf.format then
    vim.lsp.buf.format({ timeout_ms = 120000 })
  else
    vim.lsp.buf.formatting_sync(nil, 120000)
  end
  vim.cmd("wall")
  io.stdout:write(vim.fn.json_encode(shown))
end

local succeeded, problem = pcall(steps)
if not succeeded then io.stderr:write(problem) end
vim.cmd("qall!")
