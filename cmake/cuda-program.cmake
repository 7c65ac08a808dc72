# Builds NAME.cu as plain C++, which runs on the CPU. tests/project/test_cuda.py compiles it with nvcc.
function(add_cuda_program name)
  add_executable(${name} ${name}.cu)
  set_source_files_properties(${name}.cu PROPERTIES LANGUAGE CXX)
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/include)
  target_compile_options(${name} PRIVATE -O3)
endfunction()
