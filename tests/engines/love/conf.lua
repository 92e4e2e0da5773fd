function love.conf(settings)
  settings.window.width, settings.window.height = 64, 64
  settings.modules.audio, settings.modules.sound, settings.modules.joystick = false, false, false
end

-- LÖVE's own handler shows the error in a window, and waits.
function love.errorhandler(message)
  io.stderr:write(tostring(message), "\n")
  os.exit(1)
end
