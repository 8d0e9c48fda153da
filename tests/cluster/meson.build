script_tests += {'cluster': files('test_cluster.py')}
