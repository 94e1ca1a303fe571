import mock = require('./fs/mock-fs/index.js');

export = mock;
