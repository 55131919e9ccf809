function result = phase_screen(command)
%PHASE_SCREEN Runs a phase-screen command and returns its result as a struct, or an array of them.
%   answer = phase_screen('s4 --U 1000 --p 3');  answer.s4
%   rows = phase_screen('spectrum --U 1 --p 2.5 --mu 0.01..100:200:log');  loglog([rows.mu], [rows.spectrum])
  % Through a file, because system() may mix warnings into what it returns.
  file = [tempname '.json'];
  [status, messages] = system(sprintf('phase-screen %s --output "%s" 2>&1', command, file));
  if ~exist(file, 'file')
    error('phase_screen:failed', '%s', strtrim(messages));
  end
  result = jsondecode(fileread(file));
  delete(file);
  if status ~= 0
    warning('phase_screen:incomplete', '%s', strtrim(messages));
  end
end
