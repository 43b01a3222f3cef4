function img = eit_solve(imdl, data1, data2)
%EIT_SOLVE  An inverse solver for EIDORS that runs the command eit.
%   imdl.solve = @eit_solve;
%   img = inv_solve(imdl, v)          an absolute model: the conductivity in S/m
%   img = inv_solve(imdl, vh, vi)     a difference model: its change in S/m
%
%   The model's prior and hyperparameter are not used, as eit needs neither.
%   Fields of imdl.eit_solve are options of "eit reconstruct", with _ for -:
%
%     imdl.eit_solve.segment = true;
%     imdl.eit_solve.depth = 0.07;
%     imdl.eit_solve.out = 'result';   keeps the files, among them report.html
%
%   img.info.verdict is 'sound' or 'doubtful', and img.info.runs has the
%   run.json of each frame. Each doubt is also a warning, eit_solve:doubtful.
%   A refusal is the error eit_solve:refused, with eit's message.
%
%   eit must be on the PATH, or named by the environment variable EIT_COMMAND.

  if isfield(imdl, 'reconst_to') && strcmp(imdl.reconst_to, 'nodes')
    error('eit_solve:refused', 'eit gives values on elements; remove imdl.reconst_to');
  end
  options = struct();
  if isfield(imdl, 'eit_solve')
    options = imdl.eit_solve;
  end
  if nargin < 3
    [values, runs] = reconstruct(imdl.fwd_model, frames(data1), [], options);
  else
    if ~isfield(options, 'unknowns')
      options.unknowns = 'elements';
    end
    [values, runs] = differences(imdl.fwd_model, frames(data1), frames(data2), options);
  end

  img.type = 'image';
  img.name = 'solved by eit_solve';
  img.elem_data = on_parameters(imdl, values);
  img.fwd_model = imdl.fwd_model;
  img.info.verdict = verdict(runs);
  img.info.runs = runs;
end

function meas = frames(data)
% Returns a column for each frame, from a matrix or from EIDORS's data.
  if isstruct(data)
    data = [data.meas];
  end
  meas = full(double(data));
end

function [values, runs] = differences(model, before, after, options)
% inv_solve repeats a single reference for each frame.
  if isequaln(before, repmat(before(:, 1), 1, size(before, 2)))
    [values, runs] = reconstruct(model, after, before(:, 1), options);
    return
  end
  if size(after, 2) ~= size(before, 2) || isfield(options, 'out')
    error('eit_solve:refused', ...
          'the references differ; give one, or one for each frame and no imdl.eit_solve.out');
  end
  values = zeros(size(model.elems, 1), size(after, 2));
  runs = cell(1, size(after, 2));
  for k = 1:size(after, 2)
    [values(:, k), runs(k)] = reconstruct(model, after(:, k), before(:, k), options);
  end
end

function [values, runs] = reconstruct(model, meas, reference, options)
  work = tempname();
  mkdir(work);
  cleanup = onCleanup(@() remove_folder(work));
  files = {fullfile(work, 'fwd_model.mat'), fullfile(work, 'data.mat')};
  fwd_model = portable(model);
  save(files{1}, 'fwd_model', '-v7');
  save_data(files{2}, meas);
  if ~isempty(reference)
    options.reference = fullfile(work, 'reference.mat');
    save_data(options.reference, reference);
  end
  if isfield(options, 'write') && ~isempty(options.write)
    % The image is read from result.mat, whatever else is asked for.
    options.write = [spell(options.write, false), ',mat'];
  elseif ~isfield(options, 'out')
    options.write = 'mat';
  end
  if ~isfield(options, 'out')
    options.out = fullfile(work, 'result');
  end
  run_eit([{'reconstruct'}, files, flags(options)]);

  folders = frame_folders(options.out);
  values = zeros(size(model.elems, 1), numel(folders));
  runs = cell(1, numel(folders));
  for k = 1:numel(folders)
    result = load(fullfile(folders{k}, 'result.mat'));
    runs{k} = jsondecode(fileread(fullfile(folders{k}, 'run.json')));
    if isfield(result, 'susceptivity')
      result.conductivity = complex(result.conductivity, result.susceptivity);
      result.background = complex(result.background, result.backgroundSusceptivity);
    end
    values(:, k) = result.conductivity - ~isempty(reference) * result.background;
  end
end

function model = portable(model)
% Leaves out what cannot be saved or is for EIDORS's own solvers, such as function handles.
  kept = {'type', 'nodes', 'elems', 'electrode', 'stimulation', 'meas_select', 'mat_idx', ...
          'mat_names', 'normalize_measurements', 'measured_quantity'};
  model = rmfield(model, setdiff(fieldnames(model), kept));
end

function save_data(file, meas)
  frame = struct('type', 'data', 'meas', meas);
  save(file, 'frame', '-v7');
end

function folders = frame_folders(out)
  record = jsondecode(fileread(fullfile(out, 'run.json')));
  folders = {out};
  if isfield(record, 'frames')
    % The first column of frames.csv needs no quotes.
    names = regexp(fileread(fullfile(out, 'frames.csv')), '^[^,\r\n]+', 'match', 'lineanchors');
    folders = cellfun(@(name) fullfile(out, name), names(2:end), 'UniformOutput', false);
  end
end

function values = on_parameters(imdl, values)
% A dual model wants the mean over each of its coarse elements.
  if isfield(imdl.fwd_model, 'coarse2fine')
    map = imdl.fwd_model.coarse2fine;
    values = full(bsxfun(@rdivide, map' * values, max(full(sum(map, 1))', realmin)));
  end
  if isfield(imdl, 'rec_model') && size(imdl.rec_model.elems, 1) ~= size(values, 1)
    error('eit_solve:refused', 'rec_model has other elements; give fwd_model.coarse2fine for it');
  end
end

function word = verdict(runs)
% Warns of the first doubt of each kind.
  told = {};
  for k = 1:numel(runs)
    for doubt = reshape(runs{k}.doubts, 1, [])
      if ~isempty(doubt) && ~any(strcmp(doubt.kind, told))
        told{end + 1} = doubt.kind;
        warning('eit_solve:doubtful', '%s', doubt.message);
      end
    end
  end
  words = {'sound', 'doubtful'};
  word = words{1 + ~isempty(told)};
end

function words = flags(options)
  words = {};
  for name = fieldnames(options)'
    value = options.(name{1});
    flag = ['--', strrep(name{1}, '_', '-')];
    if islogical(value)
      words = [words, repmat({flag}, 1, value)];
    elseif ~isempty(value)
      words{end + 1} = [flag, '=', spell(value, strcmp(name{1}, 'bounds'))];
    end
  end
end

function text = spell(value, is_range)
  if isnumeric(value)
    value = arrayfun(@(x) sprintf('%.17g', x), value, 'UniformOutput', false);
  end
  if is_range && iscell(value)
    text = strjoin(strrep(value(:)', 'Inf', ''), ':');
  else
    text = strjoin(reshape(cellstr(value), 1, []), ',');
  end
end

function run_eit(words)
  program = getenv('EIT_COMMAND');
  if isempty(program)
    program = 'eit';
  end
  line = strjoin(cellfun(@quoted, [{program}, words], 'UniformOutput', false), ' ');
  if ispc()
    line = ['call ', line];
  end
  [status, output] = system([line, ' 2>&1']);
  if status == 2
    error('eit_solve:refused', '%s', regexprep(strtrim(output), '^eit: ', ''));
  elseif any(status == [127, 9009])
    error('eit_solve:failed', 'the command eit is not on the PATH; add its folder, or set EIT_COMMAND to its path');
  elseif status ~= 0
    error('eit_solve:failed', '%s', output);
  end
end

function word = quoted(word)
  if ispc()
    word = ['"', strrep(word, '"', '""'), '"'];
  else
    word = ['''', strrep(word, '''', '''\'''''), ''''];
  end
end

function remove_folder(folder)
  if exist('OCTAVE_VERSION', 'builtin')
    confirm_recursive_rmdir(false, 'local');
  end
  rmdir(folder, 's');
end
