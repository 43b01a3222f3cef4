function test_eit_solve()
%TEST_EIT_SOLVE  Calls the solver as inv_solve does. eit must be on the PATH.
%   EIDORS's own models are read from the folder that EIT_DATASETS names.
  here = fileparts(mfilename('fullpath'));
  addpath(fullfile(here, '..'));
  the_chest(fullfile(here, '..', '..', '..'));
  if isempty(getenv('EIT_DATASETS'))
    disp('EIT_DATASETS is not set, so the models of EIDORS are left out');
  else
    eidors_models(fullfile(getenv('EIT_DATASETS'), 'eidors'));
  end
  disp('eit_solve works.');
end

function the_chest(root)
  file = [tempname(), '.mat'];
  assert(system(sprintf('eit convert "%s/meshes/chest.msh" "%s/data/chest.csv" --for eidors --out "%s" >/dev/null', ...
                        root, root, file)) == 0);
  chest = load(file);
  delete(file);
  imdl = struct('fwd_model', chest.fwd_model, 'solve', @eit_solve, 'reconst_type', 'absolute');
  imdl.fwd_model.solve = @sin;
  img = feval(imdl.solve, imdl, chest.data);
  assert(img.info.verdict, 'sound');
  assert(size(img.elem_data), [size(chest.fwd_model.elems, 1), 1]);
  assert(img.elem_data(chest.fwd_model.mat_idx{4}(1)), 0.7, 0.007);

  imdl.eit_solve = struct('bounds', [0, 0.5], 'out', [tempname(), ' it''s $kept']);
  evalc('img = eit_solve(imdl, chest.data.meas);');
  [~, id] = lastwarn();
  assert(id, 'eit_solve:doubtful');
  assert(img.info.verdict, 'doubtful');
  assert(max(img.elem_data), 0.5, 1e-9);
  assert(exist(fullfile(imdl.eit_solve.out, 'report.html'), 'file') == 2);
  confirm_recursive_rmdir(false, 'local');
  rmdir(imdl.eit_solve.out, 's');

  imdl.eit_solve = struct('write', 'series', 'unknowns', 'elements', 'out', tempname());
  evalc('img = eit_solve(imdl, [chest.data.meas, chest.data.meas]);');
  assert(size(img.elem_data, 2), 2);
  assert(exist(fullfile(imdl.eit_solve.out, 'series.html'), 'file') == 2);
  rmdir(imdl.eit_solve.out, 's');

  imdl.eit_solve = struct('depth', -1);
  fail('eit_solve(imdl, chest.data)', '^the depth is -1|--depth');
end

function eidors_models(folder)
  for name = {'cem2d', 'cem3d'}
    saved = load(fullfile(folder, [name{1}, '_struct.mat']));
    truth = saved.img.elem_data(:);
    even = median(truth);
    imdl = struct('fwd_model', saved.fwd_model, 'reconst_type', 'absolute');
    evalc('img = eit_solve(imdl, saved.data.meas);');
    assert(median(img.elem_data), even, 0.1 * even);
    assert(corr(img.elem_data, truth) > 0.5);

    vh = homogeneous(saved.fwd_model, even);
    vi = saved.data.meas;
    evalc('img = eit_solve(imdl, [vh, vh], [vh, vi]);');
    assert(img.elem_data(:, 1), zeros(size(truth)));
    assert(corr(img.elem_data(:, 2), truth) > 0.5);
    assert(median(img.elem_data(:, 2)), 0, 0.02 * even);
  end

  % A reference for each frame, and a coarse model of two halves.
  count = numel(truth);
  imdl.fwd_model.coarse2fine = sparse(1:count, 1 + (truth ~= even), 1);
  imdl.eit_solve.method = 'linear';
  evalc('img = eit_solve(imdl, [vh, vi], [vi, vh]);');
  assert(size(img.elem_data), [2, 2]);
  assert(sign(img.elem_data(2, :)), sign(mean(truth) - even) * [1, -1]);
end

function meas = homogeneous(fwd_model, conductivity)
  file = [tempname(), '.mat'];
  out = [tempname(), '.mat'];
  fwd_model = rmfield(fwd_model, intersect(fieldnames(fwd_model), {'solve', 'jacobian', 'system_mat'}));
  save(file, 'fwd_model', '-v7');
  assert(system(sprintf('eit simulate "%s" --conductivity %.17g --out "%s" >/dev/null', file, conductivity, out)) == 0);
  meas = load(out).meas;
  delete(file, out);
end
