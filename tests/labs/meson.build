script_tests += []
