# shellcheck shell=bash disable=SC2154 # The need_* functions set variables.
# The Python package, built as a wheel and tested outside the checkout.

step_wheel() {
  need_python maturin==1.16.0 mypy==1.19.1 numpy==2.4.6 pytest==9.2.0
  need_fonts
  need_scratch
  local checkout=$PWD package=crates/inkspan-python
  # The tests draw little, so optimizing would take far longer than it saves.
  CARGO_PROFILE_DEV_OPT_LEVEL=0 maturin build --quiet --locked --profile dev --manifest-path $package/Cargo.toml --out "$scratch"
  cp -r $package/tests "$scratch"
  cd "$scratch" || return
  pip install --quiet --no-deps --target site inkspan-*-abi3-*.whl
  export PYTHONPATH=$scratch/site INKSPAN_SANS=$sans INKSPAN_VARIABLE=$variable
  pytest --quiet -W error tests
  mypy --strict tests
  python3 -m mypy.stubtest inkspan._native

  # Every example of the manual runs, each after those above it.
  mkdir fonts
  cp "$sans" font.ttf
  cp "$variable" variable.ttf
  cp font.ttf variable.ttf fonts
  awk '/^```/ { inside = ($0 == "```python"); next } inside' "$checkout/docs/python.md" | python3 -W error -
}
